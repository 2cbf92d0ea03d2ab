const node = (id, tag, [x, y, width, height], content) =>
  `<node id="${id}"><data key="n"><y:${tag}><y:Geometry x="${x}" y="${y}" width="${width}" height="${height}"/>
  ${content}</y:${tag.split(' ')[0]}></data></node>`;

export const YED_GRAPHML = `<graphml><key id="n" for="node" yfiles.type="nodegraphics"/>
<key id="e" for="edge" yfiles.type="edgegraphics"/><graph edgedefault="directed">
${node('frame', 'ShapeNode', [0, 0, 500, 320], '<y:Fill hasColor="false"/><y:BorderStyle color="#808080" type="dashed" width="2"/><y:NodeLabel>Shop</y:NodeLabel><y:Shape type="roundrectangle"/>')}
${node('ask', 'GenericNode configuration="com.yworks.flowchart.decision"', [40, 40, 160, 80], '<y:Fill color="#FFCC00"/><y:NodeLabel fontSize="22" textColor="#800000">Paid?</y:NodeLabel><y:NodeLabel>step 2</y:NodeLabel><y:NodeLabel visible="false">old</y:NodeLabel>')}
${node('cart', 'UMLClassNode', [300, 180, 160, 110], '<y:Fill color="#CCFFCC"/><y:NodeLabel>Cart</y:NodeLabel><y:UML stereotype="entity"><y:AttributeLabel>id\nitems</y:AttributeLabel><y:MethodLabel>total()</y:MethodLabel></y:UML>')}
<edge source="cart" target="ask"><data key="e"><y:PolyLineEdge><y:Path sx="-80" sy="5" tx="0" ty="40"><y:Point x="120" y="240"/></y:Path>
  <y:Arrows source="white_diamond" target="none"/><y:EdgeLabel modelPosition="shead">1</y:EdgeLabel><y:EdgeLabel>fills</y:EdgeLabel></y:PolyLineEdge></data></edge>
<edge source="ask" target="cart"><data key="e"><y:SplineEdge><y:Path><y:Point x="340" y="90"/></y:Path>
  <y:Arrows source="crows_foot_one_mandatory" target="crows_foot_many_optional"/></y:SplineEdge></data></edge>
</graph></graphml>`;

export const YED_GML = `Creator "yFiles" graph [ directed 1
  node [ id 0 label "Disk" graphics [ x 0 y 0 w 80 h 60 type "rectangle" customconfiguration "com.yworks.flowchart.dataBase" fill "#CCCCFF" outline "#000080" ]
    LabelGraphics [ text "Disk" fontSize 11 ] ]
  node [ id 1 label "Job" graphics [ x 200 y 100 w 100 h 30 type "hexagon" ] ]
  edge [ source 0 target 1 graphics [ sourceArrow "diamond" targetArrow "white_delta"
    Line [ point [ x 0 y 0 ] point [ x 200 y 0 ] point [ x 200 y 100 ] ] ] edgeAnchor [ xSource 1.0 ]
    LabelGraphics [ text "feeds" ] LabelGraphics [ text "n" position "ttail" ] ] ]`;
