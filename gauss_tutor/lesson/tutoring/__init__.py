"""What is said about the student's own work."""
