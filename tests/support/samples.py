"""One small network in every format: A - B at 10 Gbps, B - C at 2.5, and C - A at 40."""

import gzip

GML = """Creator "tests"
graph [
  # a comment [
  node [ id 7 label "A" Longitude 10 Latitude 50. ]
  node [ id 8 label "B" ]
  node [ id 9 label "C" ]
  edge [ source 7 target 8 LinkSpeedRaw 1.0e10 ]
  edge [ source 8 target 9 bw 2.5 ]
  edge [ source 9 target 7 capacity 40. ]
]
"""
GRAPHML = """<?xml version="1.0" encoding="utf-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
  <key id="k" for="edge" attr.name="Bandwidth" attr.type="double"><default>40</default></key>
  <graph edgedefault="undirected">
    <node id="A"/><node id="B"/><node id="C"/>
    <edge source="A" target="B"><data key="k">10</data></edge>
    <edge source="B" target="C"><data key="k">2.5</data></edge>
    <edge source="C" target="A"/>
  </graph>
</graphml>
"""
SNDLIB = """?SNDlib native format; type: network; version: 1.0
META (
  unit = MBITPERSEC
)
NODES (
  A ( 10 50 )
  B ( 11 50 )
  C
)
LINKS (
  L1 ( A B ) 10000.00 0.00 0.00 0.00 ( 155.00 1.00 )
  L2 ( B C ) 2500.00 0.00 0.00 0.00 ( )
  L3 ( C A ) 40000.00 0.00 0.00 0.00 ( )
)
ADMISSIBLE_PATHS (
  D1 (
    P1 ( L1 L2 )
  )
)
"""
_SNDLIB_LINK = """<link><source>{}</source><target>{}</target>
<preInstalledModule><capacity>{}</capacity></preInstalledModule></link>"""
_SNDLIB_LINKS = (("A", "B", 1e4), ("B", "C", 2500), ("C", "A", 4e4))
SNDLIB_XML = f"""<network xmlns="http://sndlib.zib.de/network"><networkStructure>
<nodes><node id="A"/><node id="B"/><node id="C"/></nodes>
<links>{"".join(_SNDLIB_LINK.format(*link) for link in _SNDLIB_LINKS)}</links>
</networkStructure><demands><demand><source>A</source><target>B</target></demand></demands></network>
"""
BRITE = """Topology: ( 3 Nodes, 3 Edges )
Model (1 - RTWaxman): 3 1000 100

Nodes: ( 3 )
A\t1\t1\t2\t2\t-1\tRT_NODE
B\t5\t1\t2\t2\t-1\tRT_NODE
C\t1\t9\t2\t2\t-1\tRT_NODE

Edges: ( 3 )
0\tA\tB\t400\t-1.0\t1e4\t-1\t-1\tE_RT\tU
1\tB\tC\t894\t3\t2500\t-1\t-1\tE_RT\tU
2\tC\tA\t800\t2.7\t40000\t-1\t-1\tE_RT\tU
"""
NODE_LINK = """{"directed": true,
"nodes": [{"id": 1, "name": "A"}, {"id": 2, "name": "B"}, {"id": 3, "name": "C"}],
"links": [{"source": 1, "target": 2, "bw": 10}, {"source": 2, "target": 1, "bw": 99},
{"source": 2, "target": 3, "bw": 2.5}, {"source": 3, "target": 1, "bw": 40}]}
"""
DOT = """graph "net" { // a comment
  edge [bandwidth=40]
  A -- B [bandwidth="10 Gbps"]; B:eth0 -- C [bandwidth=2.5]
  subgraph cluster { C -- A }
}
"""
REPETITA = """NODES 3
label x y
A 0 0
B 0 1
C 1 1

EDGES 3
label src dest weight bw delay
e0 0 1 1 10000000 10
e1 1 2 1 2500000 10
e2 2 0 1 40000000 10
"""
CSV = "source,target,bandwidth\nA,B,10\nB,C,2.5\nC,A,40\n"
MATRIX = ",A,B,C\nA,0,10,40\nB,10,0,2.5\nC,40,2.5,0\n"
TOPOLOGIES = {
    "gml": GML,
    "graphml": GRAPHML,
    "sndlib": SNDLIB,
    "sndlib-xml": SNDLIB_XML,
    "brite": BRITE,
    "links": NODE_LINK,
    "edges": NODE_LINK.replace('"links"', '"edges"'),
    "csv": CSV,
    "dot": DOT,
    "repetita": REPETITA,
}

SCENARIO = """version: 1
network:
  topology: fat-tree-2
  duplex: shared
slices:
  video: {preset: video, weight: 0.7}
  NO:
    weight: 0.3
    vnfs:
      FW: {cpu: 1, storage: 1, position: 1}
      DPI: {cpu: 3, storage: 4, traffic_ratio: 0.75}
      ENC: {cpu: 2, storage: 1, traffic_ratio: 1.25}
      007: {cpu: 1, storage: 1, nodes: {tier: host}}
    before: [[DPI, ENC]]
    ingress_bandwidth: 10
arrivals: {count: 1000, rate: 1, mean_lifetime: 60, scale: [0.5, 1, 1.5]}
"""
TRACE = "arrival,lifetime,slice,scale\n0,1000,video,1\n0.5,,NO,1.25\n2,7.5,video,0.5\n"

ENCODINGS = {
    "gzip": lambda text: gzip.compress(text.encode(), mtime=0),
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16-be-unmarked": lambda text: text.encode("utf-16-be"),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "empty-rows": lambda text: ("\n" + text.replace("\n", "\n\n")).encode(),
}
