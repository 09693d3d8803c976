"""Pictures of the track, the flat picture and the chain, as plain shapes.

The dashboard hands these shapes to Bokeh; notebooks and downloads get them as SVG.
"""
