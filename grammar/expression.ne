# Expressions: one rule for each level of precedence, loosest first.
@preprocessor typescript
@{%
import * as build from '../expression-nodes.js';
import { tokenTypes } from '../parsing.js';
%}
@lexer tokenTypes

program     -> statements                        {% build.sequence %}
             | statements %semicolon             {% build.sequence %}
statements  -> assignment                        {% build.first %}
             | statements %semicolon assignment  {% build.next %}

assignment  -> or                                {% id %}
             | target %assign assignment         {% build.assignment %}
or          -> and                               {% id %}
             | or %or and                        {% build.binary %}
and         -> equality                          {% id %}
             | and %and equality                 {% build.binary %}
equality    -> order                             {% id %}
             | equality %equality order          {% build.binary %}
order       -> append                            {% id %}
             | order %order append               {% build.binary %}
append      -> sum                               {% id %}
             | append %append sum                {% build.binary %}
sum         -> product                           {% id %}
             | sum %sum product                  {% build.binary %}
product     -> unary                             {% id %}
             | product %product unary            {% build.binary %}
unary       -> power                             {% id %}
             | %sum unary                        {% build.unary %}
             | %not unary                        {% build.unary %}
power       -> operand                           {% id %}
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
