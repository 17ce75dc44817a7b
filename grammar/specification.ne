# Specifications. A keyword and its arguments arrive as one token.
@preprocessor typescript
@{%
import * as build from '../specification-nodes.js';
import { tokenTypes } from '../parsing.js';
%}
@lexer tokenTypes

specification -> block                                  {% build.specification %}
               | block %eof block                       {% build.specification %}

# A block is `open` when its last data field has no placement. A range or a field identifier would be that placement,
# so only a field that starts otherwise (a `named` one) or a control unit can follow. That keeps the grammar unambiguous.
block         -> closed                                 {% id %}
               | open                                   {% id %}
closed        -> null                                   {% build.noUnits %}
               | block control                          {% build.unit %}
               | closed field placement                 {% build.unit %}
               | open named placement                   {% build.unit %}
open          -> closed field                           {% build.unit %}
               | open named                             {% build.unit %}

field         -> named                                  {% id %}
               | characters treatment                   {% build.field %}
               | %identifier characters treatment       {% build.identifiedField %}
               | %identifier named                      {% build.identified %}
named         -> namedSource treatment                  {% build.field %}
               | split treatment                        {% build.field %}
treatment     -> %strip:? %conversion:?                 {% build.treatment %}

source        -> characters                             {% id %}
               | namedSource                            {% id %}
characters    -> %range                                 {% build.range %}
namedSource   -> %unitRange                             {% build.range %}
               | %source                                {% build.node %}
               | %substring locals %range %of whole      {% build.substring %}
               | %substring locals %unitRange %of whole  {% build.substring %}
split         -> %split locals                          {% build.split %}
               | %split locals %of whole                {% build.split %}
whole         -> locals source                          {% build.whole %}
locals        -> null                                   {% build.noLocals %}
               | locals %local                          {% build.locals %}

placement     -> %range %alignment:?                    {% build.column %}
               | %relative %alignment:?                 {% build.relative %}
               | %identifier %alignment:?               {% build.toIdentifier %}
               | %nowhere %alignment:?                  {% build.nowhere %}
               | %composed                              {% build.composed %}

control       -> %command                               {% build.node %}
               | %filter                                {% build.filter %}
               | %loop block %done                     {% build.loop %}
               | branches %endif                        {% build.choice %}
               | branches %otherwise block %endif       {% build.choice %}
branches      -> %condition block                       {% build.firstBranch %}
               | branches %elseif block                 {% build.nextBranch %}
