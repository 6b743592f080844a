"""Each figure beside its peer's, from the same run. See docs/performance.md."""
