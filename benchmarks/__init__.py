"""fondxl against its peers: `python -m benchmarks`."""
