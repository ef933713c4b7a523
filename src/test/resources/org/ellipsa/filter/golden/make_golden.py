#!/usr/bin/env python3
"""Writes the input and the expected results of GoldenTest beside this file. Needs numpy.

It follows docs/method.md in double precision, one voxel at a time, with general eigensystems and a
converged Karcher mean. It shares no code and no closed form with the filters.
"""
import pathlib

import numpy as np

SIZE, SPACING, STEPS = (7, 6, 4), np.array([2, 2.5, 3]), 5
VOXELS = [(x, y, z) for z in range(SIZE[2]) for y in range(SIZE[1]) for x in range(SIZE[0])]


def apply(function, matrix):
    values, vectors = np.linalg.eigh(matrix)
    return vectors * function(values) @ vectors.T


def log_at(base, other):
    whiten = apply(lambda value: value**-0.5, base)
    return apply(np.log, whiten @ other @ whiten)


def exp_at(base, tangent):
    root = apply(np.sqrt, base)
    return root @ apply(np.exp, tangent) @ root


def plane(flat):
    return np.linalg.eigh(flat)[1][:, 1:]


def carried(flat, basis):
    """The 2x2 matrix of a flat ellipsoid after the smallest rotation into a plane, and its angle."""
    own = plane(flat)
    left, cosines, right = np.linalg.svd(own.T @ basis)
    aligned = own @ left @ right
    return aligned.T @ flat @ aligned, np.arccos(min(cosines[1], 1))


def flat_distance(first, second):
    basis = plane(first)
    shape, angle = carried(second, basis)
    return np.hypot(angle, np.linalg.norm(log_at(basis.T @ first @ basis, shape)))


def flat_mean(flats, weights):
    basis = plane(sum(w * plane(f) @ plane(f).T for f, w in zip(flats, weights)))
    shapes = [carried(flat, basis)[0] for flat in flats]
    mean = shapes[0]
    for _ in range(20):
        mean = exp_at(mean, sum(w * log_at(mean, shape) for shape, w in zip(shapes, weights)))
    return basis @ mean @ basis.T


def split(tensor):
    values, vectors = np.linalg.eigh(tensor)
    direction = vectors[:, 2]
    return direction, values[2], tensor - values[2] * np.outer(direction, direction)


def split_step(own, others, g):
    direction, axial, flat = own
    turn, rise, weights = 0, 0, []
    for share, (v, a, f) in others:
        gradient = v * (1 if v @ direction >= 0 else -1) - direction
        turn += share * g(np.linalg.norm(gradient) / 0.3) * gradient
        rise += share * g(abs(a - axial) / 0.25) * (a - axial)
        weights.append(share * g(flat_distance(flat, f) / 0.5))
    mean = flat_mean([flat] + [other[2] for _, other in others], [1 - sum(weights)] + weights)
    return (direction + turn) / np.linalg.norm(direction + turn), axial + rise, mean


def join(state):
    direction, axial, flat = state
    across = plane(np.eye(3) - np.outer(direction, direction))
    return axial * np.outer(direction, direction) + across @ carried(flat, across)[0] @ across.T


def flow(gradients, g):
    return sum((share * g(np.linalg.norm(d) / 0.5) * d for share, d in gradients), np.zeros((3, 3)))


def affine_step(own, others, g):
    return exp_at(own, flow([(share, log_at(own, other)) for share, other in others], g))


def linear_step(own, others, g):
    return own + flow([(share, other - own) for share, other in others], g)


def diffuse(field, enter, step, leave, axes=3, g=lambda x: 1 / (1 + x * x)):
    scale = np.median([np.trace(tensor) / 3 for tensor in field.values()])
    floored = lambda tensor: apply(lambda value: np.maximum(value, 0.02), tensor / scale)
    state = {voxel: enter(floored(tensor)) for voxel, tensor in field.items()}
    shares = (SPACING[:axes].min() / SPACING[:axes]) ** 2
    shares /= 1 + 2 * shares.sum()

    def around(voxel):
        for axis, share in enumerate(shares):
            for sign in (1, -1):
                other = tuple(place + sign * (a == axis) for a, place in enumerate(voxel))
                if other in state:
                    yield share, state[other]

    for _ in range(STEPS):
        state = {voxel: step(own, list(around(voxel)), g) for voxel, own in state.items()}
    return {voxel: scale * leave(own) for voxel, own in state.items()}


def scene():
    """A bending tract beside grey matter, with noise, holes and one impossible tensor; in um2/ms."""
    random, field = np.random.RandomState(1), {}
    for x, y, z in VOXELS:
        along = np.array([np.cos(0.3 * x + 0.1 * z), np.sin(0.3 * x + 0.1 * z), 0.2])
        noise = random.normal(0, 0.04, (3, 3))
        tensor = 0.4 * np.eye(3) + np.outer(along, along) if y < 4 else np.diag([0.7, 0.75, 1])
        if random.rand() > 0.1:
            field[x, y, z] = (tensor + noise + noise.T).round(5)
    field[3, 2, 1] = np.diag([1.5, 0.4, -0.1])
    return field


def write(name, field):
    """One voxel to a line, x fastest: xx, xy, xz, yy, yz, zz."""
    rows = [field.get(voxel, np.zeros((3, 3)))[np.triu_indices(3)] for voxel in VOXELS]
    np.savetxt(pathlib.Path(__file__).with_name(name + ".txt"), rows, "%.5f")


if __name__ == "__main__":
    noisy, same = scene(), lambda tensor: tensor
    write("input", noisy)
    write("split", diffuse(noisy, split, split_step, join))
    write("split-slices", diffuse(noisy, split, split_step, join, 2, lambda x: np.exp(-x * x)))
    write("affine", diffuse(noisy, same, affine_step, same))
    write("log-euclidean", diffuse(noisy, lambda t: apply(np.log, t), linear_step, lambda t: apply(np.exp, t)))
    write("euclidean", diffuse(noisy, same, linear_step, same))
