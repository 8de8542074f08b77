#!/bin/sh
# Reads a PDF calculator function from x y to red green blue, and writes a PDF page shaded with it.
# ps0c synth --target type4 examples/ripple.spec | sh examples/shading.sh > ripple.pdf
export LC_ALL=C # lengths are in bytes
pdf='%PDF-1.4
' xref='' count=0

object() {
  count=$((count + 1))
  xref="$xref$(printf '%010d 00000 n ' ${#pdf})
"
  pdf="$pdf$count 0 obj $1 endobj
"
}

stream() {
  object "<< $1 /Length ${#2} >> stream
$2
endstream"
}

object '<< /Type /Catalog /Pages 2 0 R >>'
object '<< /Type /Pages /Kids [3 0 R] /Count 1 >>'
object '<< /Type /Page /Parent 2 0 R /MediaBox [0 0 240 240] /Contents 4 0 R /Resources << /Shading << /S 5 0 R >> >> >>'
stream '' '/S sh'
object '<< /ShadingType 1 /ColorSpace /DeviceRGB /Domain [-1 1 -1 1] /Matrix [120 0 0 120 120 120] /Function 6 0 R >>'
stream '/FunctionType 4 /Domain [-1 1 -1 1] /Range [0 1 0 1 0 1]' "$(cat)"

printf '%sxref\n0 7\n0000000000 65535 f \n%strailer << /Size 7 /Root 1 0 R >>\nstartxref\n%d\n%%%%EOF\n' "$pdf" "$xref" ${#pdf}
