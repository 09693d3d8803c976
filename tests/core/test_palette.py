"""The robots' colours, as eyes with each kind of colour blindness see them."""

from itertools import combinations

import numpy as np
import pytest

from figure8.drawing.palette import DARK, LIGHT
from figure8.drawing.robots import NOW, robot_style
from figure8.robots import SHAPES

# On linear RGB, from Machado, Oliveira and Fernandes (2009), at full severity.
EYES = {
    "usual": np.eye(3),
    "protan": [[0.152, 1.053, -0.205], [0.115, 0.786, 0.099], [-0.004, -0.048, 1.052]],
    "deutan": [[0.367, 0.861, -0.228], [0.280, 0.673, 0.047], [-0.012, 0.043, 0.969]],
    "tritan": [[1.256, -0.077, -0.179], [-0.078, 0.931, 0.148], [0.005, 0.691, 0.304]],
}
TO_XYZ = np.array([[0.4124, 0.3576, 0.1805], [0.2126, 0.7152, 0.0722], [0.0193, 0.1192, 0.9505]])


def xyz(colour, eye="usual"):
    rgb = np.array(list(bytes.fromhex(colour[1:]))) / 255
    linear = np.where(rgb <= 0.04045, rgb / 12.92, ((rgb + 0.055) / 1.055) ** 2.4)
    return TO_XYZ @ (EYES[eye] @ linear).clip(0, 1) / TO_XYZ.sum(axis=1)


def lab(colour, eye):
    x, y, z = np.cbrt(xyz(colour, eye))
    return np.array([116 * y - 16, 500 * (x - y), 200 * (y - z)])


@pytest.mark.parametrize("eye", EYES)
@pytest.mark.parametrize("palette", [LIGHT, DARK], ids=["light", "dark"])
def test_no_two_robots_look_alike(palette, eye):
    for first, second in combinations(SHAPES, 2):
        apart = np.linalg.norm(lab(palette[first], eye) - lab(palette[second], eye))
        assert apart > 15, (first, second)


@pytest.mark.parametrize("palette", [LIGHT, DARK], ids=["light", "dark"])
def test_every_robot_stands_out_from_the_paper_and_has_its_own_shape(palette):
    for name in SHAPES:
        darker, lighter = sorted(xyz(palette[role])[1] + 0.05 for role in (name, "paper"))
        assert lighter / darker >= 3, name
    assert len({robot_style(NOW, robot)["shape"] for robot in range(6)}) == 6
