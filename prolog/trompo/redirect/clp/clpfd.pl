:- module(clpfd, []).
:- reexport('../../../trompo').
:- use_module('../../constraints/custom').
:- use_module('../../constraints/clpfd_private').

/** <module> What library(clpfd) means once library(trompo/clpfd_redirect) is loaded
*/
