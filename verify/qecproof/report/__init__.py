"""Results for other readers: one HTML page for people, and JUnit XML for CI systems."""
