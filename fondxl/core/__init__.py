"""What every topic shares: errors, checked quantities, words and elementwise mathematics."""
