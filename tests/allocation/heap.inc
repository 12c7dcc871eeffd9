{The counters of allocator.h. Every program in this folder is compiled with this module.}
module Heap;
    func Requests, uint; external "test_requests"; efunc;
    func Blocks, uint; external "test_blocks"; efunc;
    func LastSize, uint; external "test_last_size"; efunc;
    cmd FailRequest; external "test_fail"; prm inOrdinal, uint; ecmd;
emodule;
