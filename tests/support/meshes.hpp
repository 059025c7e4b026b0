#pragma once

#include <string>

// The same mesh in each supported format: five nodes, and two tetrahedra of 1000 and 2000 mm3 that
// share a face. The first is the group "core", and its face at z = 0 is the group "floor".

namespace ablate::test {

inline const std::string gmsh_2 = R"($MeshFormat
2.2 0 8
$EndMeshFormat
$PhysicalNames
2
2 7 "floor"
3 7 "core"
$EndPhysicalNames
$Nodes
6
10 0 0 0
20 10 0 0
30 0 20 0
45 0 0 30
46 10 20 30
99 5 5 -5
$EndNodes
$Elements
5
1 15 2 0 1 99
2 2 2 7 1 10 20 30
3 4 2 7 1 10 20 30 45
4 4 2 8 1 10 20 30 45
9 4 0 30 20 45 46
$EndElements
)";

inline const std::string gmsh_4 = R"($MeshFormat
4.1 0 8
$EndMeshFormat
$PhysicalNames
2
2 1 "floor"
3 2 "core"
$EndPhysicalNames
$Entities
0 0 1 2
1 0 0 0 10 20 0 1 1 0
1 0 0 0 10 20 30 1 2 0
2 0 0 0 10 20 30 0 0
$EndEntities
$Nodes
1 5 1 9
3 1 0 5
1 2 3 4 9
0 0 0  10 0 0  0 20 0  0 0 30  10 20 30
$EndNodes
$Elements
3 3 1 3
2 1 2 1
1 1 2 3
3 1 4 1
2 1 2 3 4
3 2 4 1
3 2 3 4 9
$EndElements
)";

/// The assembly translates and rotates the part into position.
inline const std::string abaqus = R"(*Heading
*PART, name=P
*Node
1, 0., -5, 0.
2, 0, 5.0D0, 0
3, -20, -5, 0
4, 0, -5, 30
7, -20, 5, 30
*Element, type=DC3D4
1, 1, 2, 3, 4
5, 2, 3,
  4, 7
*Elset, elset=Core, generate
1, 4, 1
*End Part
*Assembly
*Instance, name=P-1, part=p
0, 5, 0
0, 0, 0, 0, 0, 1, -90
*End Instance
** A comment
*Elset, elset=_one, internal, instance=P-1
1,
*Surface, type=ELEMENT, name=floor
_one, S1
*End Assembly
)";

inline const std::string mtm = R"(two tetrahedra

<NODES> 5
0 0x00000001 +0.000000000E+000 +0.000000000E+000 +0.000000000E+000
1 0x00000001 +1.000000000E-002 0 0

2 0x00000001 0 0.02 0
3 0x00000000 0 0 0.03
4 0x00000000 0.01 0.02 0.03
<TETRAHEDRA> 2
0 0x00000000 0 1 2 3
1 0x00000000 1 2 3 4
)";

}  // namespace ablate::test
