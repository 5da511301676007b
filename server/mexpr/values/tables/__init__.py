"""Tables: named columns of equal length, whose rows may have names too."""
