# Expressions: one rule for each level of precedence, loosest first. Registrations say which tokens stand at a level.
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

assignment  -> function                          {% passOn %}
             | target %assign assignment         {% build.assignment %}
function    -> pipe                              {% passOn %}
             | %name %arrow function             {% build.functionOfOne %}
             | %open %close %arrow function      {% build.functionOfNone %}
             | %open names %close %arrow function {% build.functionOfSeveral %}
pipe        -> choice                            {% passOn %}
             | pipe %pipe %name %open operands %close {% build.pipe %}
choice      -> or                                {% passOn %}
             | or %question assignment %colon choice {% build.choice %}
or          -> and                               {% passOn %}
             | or %or and                        {% build.binary %}
and         -> not                               {% passOn %}
             | and %and not                      {% build.binary %}
not         -> equality                          {% passOn %}
             | %not not                          {% build.unary %}
equality    -> order                             {% passOn %}
             | equality %equality order          {% build.binary %}
order       -> nullish                           {% passOn %}
             | order %order nullish              {% build.binary %}
nullish     -> append                            {% passOn %}
             | nullish %nullish append           {% build.binary %}
append      -> sum                               {% passOn %}
             | append %append sum                {% build.binary %}
sum         -> product                           {% passOn %}
             | sum %sum product                  {% build.binary %}
product     -> sign                              {% passOn %}
             | product %product sign             {% build.binary %}
sign        -> power                             {% passOn %}
             | %sign sign                        {% build.unary %}
power       -> member                            {% passOn %}
             | member %power sign                {% build.binary %}
member      -> operand                           {% passOn %}
             | member %dot %name                 {% build.member %}
             | member %openList assignment %closeList {% build.item %}
             | member %dot %openList assignment %closeList {% build.item %}

operand     -> %number                           {% build.number %}
             | %number %suffix                   {% build.suffixed %}
             | %text                             {% build.text %}
             | %counter                          {% build.counter %}
             | %name                             {% build.name %}
             | %persistent                       {% build.persistent %}
             | %configured                       {% build.configured %}
             | %record                           {% build.record %}
             | %name %open operands %close       {% build.call %}
             | %open assignment %close           {% build.group %}
             | %open statements %semicolon assignment %close {% build.groupOfStatements %}
             | %open statements %semicolon %close {% build.groupOfStatements %}
             | %openList %closeList              {% build.list %}
             | %openList items %closeList        {% build.list %}
             | %openList items %comma %closeList {% build.list %}
             | %openObject %closeObject          {% build.object %}
             | %openObject entries %closeObject  {% build.object %}
             | %openObject entries %comma %closeObject {% build.object %}
target      -> %counter                          {% build.counter %}
             | %name                             {% build.name %}

names       -> %name                             {% build.first %}
             | names %comma %name                {% build.next %}
items       -> assignment                        {% build.first %}
             | items %comma assignment           {% build.next %}
entries     -> entry                             {% build.first %}
             | entries %comma entry              {% build.next %}
entry       -> %name                             {% build.entry %}
             | %name %colon assignment           {% build.entry %}
             | %text %colon assignment           {% build.entry %}
             | %number %colon assignment         {% build.entry %}

# Any argument may be left out.
operands    -> null                              {% build.firstLeftOut %}
             | assignment                        {% build.first %}
             | operands %comma                   {% build.nextLeftOut %}
             | operands %comma assignment        {% build.next %}

# The second start rule: a composed placement, `(column, width, alignment)`.
placement   -> %open operands %close             {% build.placement %}
