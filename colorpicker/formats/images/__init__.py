"""Image formats: one module for each container."""
