"""Text to tokens, positioned trees and typed errors. Only this package knows the grammar."""
