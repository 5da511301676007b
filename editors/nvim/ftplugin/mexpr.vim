if exists('b:did_ftplugin')
  finish
endif
let b:did_ftplugin = 1

setlocal commentstring=#\ %s comments=b:#
" Wrap comments only: a line break would end a formula.
setlocal formatoptions-=t formatoptions+=cq

let b:undo_ftplugin = 'setlocal commentstring< comments< formatoptions<'
