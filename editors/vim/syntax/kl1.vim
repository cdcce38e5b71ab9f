" Syntax highlighting for KL1.  Where two items start together, the later one here wins.
if exists("b:current_syntax")
  finish
endif

syntax case match
syntax sync minlines=200

syntax match kl1Operator "[#$&*+./:<=>?@\\^`~-]\+"
syntax match kl1Control  "\%(:-\|->\)[#$&*+./:<=>?@\\^`~-]\@!\|[|;]"
syntax match kl1End      "\.\ze\%(\s\|%\|$\)"
syntax match kl1Pragma   "@\%(node\|anywhere\|priority\|lower_priority\)\>"
syntax match kl1Variable "\<[A-Z_]\w*"
syntax match kl1Head     "^\l\w*"
syntax match kl1Module   "\<\l\w*\ze:[a-z'(]"
syntax match kl1Directive "^:-\s*\%(module\|inline\|with\|public\|mode\)\>"

syntax keyword kl1Keyword  otherwise alternatively
syntax keyword kl1Constant true
syntax keyword kl1Operator mod xor

syntax match kl1Number    "\<\d\+\%('[0-9A-Za-z]\+\)\="
syntax match kl1Character "\<0'."
syntax match kl1Float     "\<\d\+\.\d\+\%([eE][-+]\=\d\+\)\="

syntax match  kl1Escape "\\\%(\o\{1,3}\|x\x\+\|.\|$\)" contained
syntax region kl1String start=+"+ skip=+""+ end=+"+ contains=kl1Escape
syntax region kl1Atom   start=+'+ skip=+''+ end=+'+ contains=kl1Escape

syntax keyword kl1Todo    TODO FIXME contained
syntax match   kl1Comment "%.*" contains=kl1Todo,@Spell
syntax region  kl1Comment start="/\*" end="\*/" contains=kl1Todo,@Spell

highlight default link kl1Atom      Constant
highlight default link kl1Character Character
highlight default link kl1Comment   Comment
highlight default link kl1Constant  Boolean
highlight default link kl1Control   Statement
highlight default link kl1Directive PreProc
highlight default link kl1End       Delimiter
highlight default link kl1Escape    SpecialChar
highlight default link kl1Float     Float
highlight default link kl1Head      Function
highlight default link kl1Keyword   Conditional
highlight default link kl1Module    Type
highlight default link kl1Number    Number
highlight default link kl1Operator  Operator
highlight default link kl1Pragma    PreProc
highlight default link kl1String    String
highlight default link kl1Todo      Todo
highlight default link kl1Variable  Identifier

let b:current_syntax = "kl1"
