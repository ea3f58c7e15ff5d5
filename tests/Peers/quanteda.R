# Texts to a matrix of counts with quanteda. It is timed without reading the file, and writes nothing.
# usage: Rscript quanteda.R FILE.jsonl
suppressPackageStartupMessages(library(quanteda))
texts <- jsonlite::stream_in(file(commandArgs(trailingOnly = TRUE)[1]), pagesize = 10000, verbose = FALSE)$text

start <- proc.time()[["elapsed"]]
words <- tokens(texts, remove_punct = TRUE, remove_symbols = TRUE, remove_numbers = TRUE, split_hyphens = TRUE)
counts <- dfm(words)
seconds <- proc.time()[["elapsed"]] - start
cat(jsonlite::toJSON(list(seconds = seconds, tokens = sum(counts)), auto_unbox = TRUE))
