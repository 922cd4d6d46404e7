:- module(clpfd, []).
:- reexport('../../../trompo').
:- use_module('../../constraints/custom').

/** <module> What library(clpfd) means once library(trompo/clpfd_redirect) is loaded
*/
