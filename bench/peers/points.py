"""Point queries by a peer: points.py PEER QUERY VERTICES FACES POINTS.

Its answer is the share of points inside for "contains", and the mean distance for "closestPoints".
"""

import sys

from peer import importing, serve, triples


def open3d_query(query, vertices, faces, points):
    import numpy
    import open3d

    scene = open3d.t.geometry.RaycastingScene(nthreads=1)
    scene.add_triangles(open3d.core.Tensor(vertices.astype("float32")), open3d.core.Tensor(faces))
    tensor = open3d.core.Tensor(points.astype("float32"))
    scene.compute_occupancy(tensor[:1], nthreads=1)
    if query == "contains":
        return lambda: scene.compute_occupancy(tensor, nthreads=1), lambda inside: inside.numpy().mean()
    return (
        lambda: scene.compute_closest_points(tensor, nthreads=1),
        lambda found: numpy.linalg.norm(found["points"].numpy() - points, axis=1).mean(),
    )


def ncollpyde_query(query, vertices, faces, points):
    import ncollpyde
    import numpy

    volume = ncollpyde.Volume(vertices, faces, threads=False)
    if query == "contains":
        return lambda: volume.contains(points, threads=False), numpy.mean
    # It gives the distance alone.
    return lambda: volume.distance(points, signed=False, threads=False), numpy.mean


def libigl_query(query, vertices, faces, points):
    import igl
    import numpy

    faces = faces.astype("int64")
    tree = igl.FastWindingNumberBVH() if query == "contains" else igl.AABB()
    tree.init(vertices, faces)
    if query == "contains":
        return lambda: tree.winding_number(points), lambda numbers: (abs(numbers) >= 0.5).mean()
    return lambda: tree.squared_distance(vertices, faces, points), lambda found: numpy.sqrt(found[0]).mean()


QUERIES = {"Open3D": open3d_query, "ncollpyde": ncollpyde_query, "libigl": libigl_query}

name, query, vertices, faces, points = sys.argv[1:]
with importing():
    work = QUERIES[name](query, triples(vertices), triples(faces, "uint32"), triples(points))
serve(*work)
