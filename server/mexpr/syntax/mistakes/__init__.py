"""One module for each mistake of syntax. Each is imported only when its mistake is met."""
