"""Reading a line printer's listing back: its numbers, and the headings that they stand under."""
