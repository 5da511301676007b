" What can be told from the text alone. The server's semantic tokens refine the names.
if exists('b:current_syntax')
  finish
endif

syntax match mexprOperator "[-+*/^%!=<>?:|&~→≠≤≥±√∛∜°×·⋅∗÷∕−–—]"
syntax match mexprDelimiter "[][(){},;]"
" Matched so that the digits in `x2` are no number.
syntax match mexprName "\%(\d\)\@!\%([²³¹⁰⁴-⁻¼-¾⅐-⅞€£¥₹℃℉→√∛∜°×·⋅∗÷∕−–—≠≤≥±≈]\@!\k\)\+" contains=mexprWord,mexprBoolean
syntax match mexprFunction "\%(\d\)\@!\%([²³¹⁰⁴-⁻¼-¾⅐-⅞€£¥₹℃℉→√∛∜°×·⋅∗÷∕−–—≠≤≥±≈]\@!\k\)\+\ze("
syntax match mexprNumber "\%(\d[0-9_]*\%(\.\.\@![0-9_]*\)\=\|\.\d[0-9_]*\)\%([eE][-+]\=\d\+\)\="
syntax match mexprNumber "0\%([xX][0-9a-fA-F_]\+\|[bB][01_]\+\|[oO][0-7_]\+\)"
syntax match mexprNumber "⁻\=[²³¹⁰⁴-⁹]\+"
syntax match mexprNumber "[¼-¾⅐-⅞]"
syntax match mexprOperator "\.\."
syntax match mexprDate "\%(19\|2[01]\)\d\d-\d\d-\d\d\w\@!"
let s:month = '%(Jan%(uary)?|Feb%(ruary)?|Mar%(ch)?|Apr%(il)?|May|June?|July?|Aug%(ust)?|Sep%(t|tember)?|Oct%(ober)?|Nov%(ember)?|Dec%(ember)?)\.?'
let s:day = '\d\d?%(st|nd|rd|th|\.)?'
execute printf('syntax match mexprDate "\c\v<%%(%s %s|%s %%(of )?%s),? [12]\d{3}>"', s:month, s:day, s:day, s:month)
unlet s:month s:day
syntax match mexprTime "\v\d{1,4}%(:\d\d){1,2}%(\.\d+)?\d@!%( ?%([ap]m|[AP]M)>)?"
" Alone, `5 pm` is a length.
syntax match mexprTime "\v%(1[0-2]|0?[1-9]) ?%(am|AM|PM)>|\d{1,4}h[0-5]\d>"
" Soft words, only where a name could hardly stand.
syntax match mexprSoftWord "\v%(\% ?)@2<=%(off|von)>|<if>%([^#]*<then>)@="
syntax match mexprSoftWord "\v%([^-+*/^=<>,(:? ] )@5<=%(as|then|else)%( +[^*/^=<># ])@=|^\s+\zs%(then|else)%( +[^*/^=<># ])@="
syntax match mexprUnit "[$€£¥₹℃℉]"
syntax keyword mexprWord and or not mod of
syntax keyword mexprBoolean true false
" A colon after `?` or between digits ends no label.
syntax match mexprLabel "^\s*\%(\d\+\s\|[?:]\|\s\)\@!\%([^#=?:]\|\d\@1<=:\d\@=\)\+?\=\%(\d\@1<=:\d\)\@!:=\@!" contains=@Spell
syntax match mexprUse "\%(^\|[;:]\)\@1<=\s*use\ze\s*\""
syntax match mexprPath "\%(\<use\s*\|\<read(\|\S\[\)\@20<=\"[^\"]*\"\="
syntax match mexprTableRule "^\s*|[-:| ]*-[-:| ]*$"
syntax match mexprSetting "^\s*@\a\w*\>:\@!"
syntax match mexprComment "#.*" contains=@Spell
syntax match mexprHeading "^\s*##.*" contains=@Spell
syntax sync maxlines=1

highlight default link mexprOperator Operator
highlight default link mexprDelimiter Delimiter
highlight default link mexprTableRule Delimiter
highlight default link mexprFunction Function
highlight default link mexprNumber Number
highlight default link mexprDate Number
highlight default link mexprTime Number
highlight default link mexprSoftWord Keyword
highlight default link mexprUnit Type
highlight default link mexprLabel Label
highlight default link mexprWord Keyword
highlight default link mexprUse Include
highlight default link mexprPath String
highlight default link mexprSetting Keyword
highlight default link mexprBoolean Boolean
highlight default link mexprComment Comment
highlight default link mexprHeading Title

let b:current_syntax = 'mexpr'
