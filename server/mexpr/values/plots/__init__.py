"""Plots as data: sampled curves and points, with the scales that they are drawn on."""
