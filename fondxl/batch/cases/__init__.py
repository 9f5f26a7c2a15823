"""A schedule of cases, run one by one through a workbook."""

from fondxl.batch.cases.running import SUMMARY, Batch, CaseResult
from fondxl.batch.cases.summary import write_summary

__all__ = ["SUMMARY", "Batch", "CaseResult", "write_summary"]
