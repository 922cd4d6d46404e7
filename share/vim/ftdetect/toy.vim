autocmd BufRead,BufNewFile *.toy setfiletype toy
