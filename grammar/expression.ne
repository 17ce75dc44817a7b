# Expressions: one rule for each level of precedence, loosest first.
@preprocessor typescript
@{%
import * as build from '../expression-nodes.js';
import { tokenTypes } from '../parsing.js';
import { passOn } from '../pruning.js';
%}
@lexer tokenTypes

program     -> statements                        {% build.sequence %}
             | statements %semicolon             {% build.sequence %}
statements  -> assignment                        {% build.first %}
             | statements %semicolon assignment  {% build.next %}

assignment  -> or                                {% passOn %}
             | target %assign assignment         {% build.assignment %}
or          -> and                               {% passOn %}
             | or %or and                        {% build.binary %}
and         -> equality                          {% passOn %}
             | and %and equality                 {% build.binary %}
equality    -> order                             {% passOn %}
             | equality %equality order          {% build.binary %}
order       -> append                            {% passOn %}
             | order %order append               {% build.binary %}
append      -> sum                               {% passOn %}
             | append %append sum                {% build.binary %}
sum         -> product                           {% passOn %}
             | sum %sum product                  {% build.binary %}
product     -> unary                             {% passOn %}
             | product %product unary            {% build.binary %}
unary       -> power                             {% passOn %}
             | %sum unary                        {% build.unary %}
             | %not unary                        {% build.unary %}
power       -> operand                           {% passOn %}
             | operand %power unary              {% build.binary %}

operand     -> %number                           {% build.number %}
             | %text                             {% build.text %}
             | %counter                          {% build.counter %}
             | %name                             {% build.name %}
             | %persistent                       {% build.persistent %}
             | %configured                       {% build.configured %}
             | %record                           {% build.record %}
             | %name %open operands %close       {% build.call %}
             | %open assignment %close           {% build.group %}
target      -> %counter                          {% build.counter %}
             | %name                             {% build.name %}

# Any argument may be left out.
operands    -> null                              {% build.firstLeftOut %}
             | assignment                        {% build.first %}
             | operands %comma                   {% build.nextLeftOut %}
             | operands %comma assignment        {% build.next %}

# The second start rule: a composed placement, `(column, width, alignment)`.
placement   -> %open operands %close             {% build.placement %}
