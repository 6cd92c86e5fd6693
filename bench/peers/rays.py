"""First hits by a peer: rays.py PEER VERTICES FACES ORIGINS DIRECTIONS. Its answer is the share of rays that hit."""

import sys

from peer import importing, serve, triples


def open3d_caster(vertices, faces, origins, directions):
    import numpy
    import open3d

    scene = open3d.t.geometry.RaycastingScene(nthreads=1)
    scene.add_triangles(open3d.core.Tensor(vertices.astype("float32")), open3d.core.Tensor(faces))
    rays = open3d.core.Tensor(numpy.hstack([origins, directions]).astype("float32"))
    scene.cast_rays(rays[:1], nthreads=1)
    return lambda: scene.cast_rays(rays, nthreads=1), lambda hits: numpy.isfinite(hits["t_hit"].numpy()).mean()


def trimesh_caster(vertices, faces, origins, directions):
    import embreex  # noqa: F401 (trimesh would put off the error)
    import trimesh
    from trimesh.ray.ray_pyembree import RayMeshIntersector

    caster = RayMeshIntersector(trimesh.Trimesh(vertices, faces, process=False))
    caster.intersects_first(origins[:1], directions[:1])
    return lambda: caster.intersects_first(origins, directions), lambda hits: (hits >= 0).mean()


def ncollpyde_caster(vertices, faces, origins, directions):
    import ncollpyde
    import numpy

    volume = ncollpyde.Volume(vertices, faces, threads=False)
    # It takes only segments, so these are long enough to leave the mesh.
    ends = origins + directions * numpy.linalg.norm(numpy.ptp(vertices, axis=0))
    return lambda: volume.intersections(origins, ends, threads=False), lambda hits: len(hits[0]) / len(origins)


CASTERS = {"open3d": open3d_caster, "trimesh": trimesh_caster, "ncollpyde": ncollpyde_caster}

name, vertices, faces, origins, directions = sys.argv[1:]
with importing():
    caster = CASTERS[name](triples(vertices), triples(faces, "uint32"), triples(origins), triples(directions))
serve(*caster)
