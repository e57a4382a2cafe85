<worksheet><sheetData>
<row r="1"><c r="A1" t="s"><v>0</v></c></row>
<row r="2"><c r="A2" t="inlineStr"><is><t>Time</t></is></c><c t="str"><v>NBL</v></c><c r="D2" t="str"><v>EBT</v></c></row>
<row r="3"><c r="A3"><v>0.291666666666667</v></c><c r="B3"><f>1+1</f><v>2</v></c><c r="D3"><v>900</v></c></row>
<row r="4"><c r="A4"><v>0.333333333333333</v></c><c r="B4"><v>3</v></c><c r="D4"><v>800</v></c></row>
</sheetData></worksheet>
