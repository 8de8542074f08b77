package emit

import (
	"slices"
	"strings"

	"github.com/ps0c/ps0c/ps0/source"
)

// hidingWarnings returns a warning if defining name would hide a part of PostScript.
func hidingWarnings(name string, at source.Pos) []*source.Error {
	if !strings.Contains(operators, name) || !slices.Contains(strings.Fields(operators), name) {
		return nil
	}
	return []*source.Error{at.Errorf("warning: /%s hides the PostScript operator of that name", name)}
}

// operators lists the names that PostScript defines, up to Level 3.
const operators = `
= == $error FontDirectory GlobalFontDirectory ISOLatin1Encoding StandardEncoding [ ] << >> abs add aload
anchorsearch and arc arcn arct arcto array ashow astore atan awidthshow begin bind bitshift bytesavailable
cachestatus ceiling charpath clear cleardictstack cleartomark clip clippath cliprestore clipsave closefile
closepath colorimage composefont concat concatmatrix copy copypage cos count countdictstack countexecstack
counttomark cshow currentblackgeneration currentcacheparams currentcmykcolor currentcolor
currentcolorrendering currentcolorscreen currentcolorspace currentcolortransfer currentdash currentdevparams
currentdict currentfile currentflat currentfont currentglobal currentgray currentgstate currenthalftone
currenthsbcolor currentlinecap currentlinejoin currentlinewidth currentmatrix currentmiterlimit
currentobjectformat currentoverprint currentpacking currentpagedevice currentpoint currentrgbcolor
currentscreen currentshared currentsmoothness currentstrokeadjust currentsystemparams currenttransfer
currentundercolorremoval currentuserparams curveto cvi cvlit cvn cvr cvrs cvs cvx def defaultmatrix definefont
defineresource defineuserobject deletefile dict dictstack div dtransform dup echo eexec end eoclip eofill eq
erasepage errordict exch exec execform execstack execuserobject executeonly executive exit exp false file
filenameforall fileposition fill filter findcolorrendering findencoding findfont findresource flattenpath
floor flush flushfile for forall gcheck ge get getinterval globaldict glyphshow grestore grestoreall gsave
gstate gt handleerror identmatrix idiv idtransform if ifelse image imagemask index ineofill infill initclip
initgraphics initmatrix instroke inueofill inufill inustroke invertmatrix itransform known kshow languagelevel
le length lineto ln load log loop lt makefont makepattern mark matrix maxlength mod moveto mul ne neg newpath
noaccess not null nulldevice or packedarray pathbbox pathforall pop print printobject product prompt pstack
put putinterval quit rand rcheck rcurveto read readhexstring readline readonly readstring realtime rectclip
rectfill rectstroke renamefile repeat resetfile resourceforall resourcestatus restore reversepath revision
rlineto rmoveto roll rootfont rotate round rrand run save scale scalefont scheck search selectfont
serialnumber setbbox setblackgeneration setcachedevice setcachedevice2 setcachelimit setcacheparams
setcharwidth setcmykcolor setcolor setcolorrendering setcolorscreen setcolorspace setcolortransfer setdash
setdevparams setfileposition setflat setfont setglobal setgray setgstate sethalftone sethsbcolor setlinecap
setlinejoin setlinewidth setmatrix setmiterlimit setobjectformat setoverprint setpacking setpagedevice
setpattern setrgbcolor setscreen setshared setsmoothness setstrokeadjust setsystemparams settransfer
setucacheparams setundercolorremoval setuserparams setvmthreshold shareddict shfill show showpage sin sqrt
srand stack start startjob status statusdict stop stopped store string stringwidth stroke strokepath sub
systemdict token transform translate true truncate type uappend ucache ucachestatus ueofill ufill undef
undefinefont undefineresource undefineuserobject upath userdict usertime ustroke ustrokepath version vmreclaim
vmstatus wcheck where widthshow write writehexstring writeobject writestring xcheck xor xshow xyshow yshow
`
