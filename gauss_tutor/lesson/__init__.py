"""What is said: results become blocks. All the wording is here, in whole sentences for translation."""
