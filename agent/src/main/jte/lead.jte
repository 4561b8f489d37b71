@import io.plantagent.agent.console.view.LoopLead
@import io.plantagent.agent.console.view.LoopView
@import io.plantagent.agent.console.view.OutputRow
@import io.plantagent.agent.console.view.PageContext
@import io.plantagent.config.text.Message
@param PageContext context
@param LoopView loop
@param LoopLead lead
!{boolean outputs = lead.hasOutputs();}
@if(!lead.figures().isEmpty())
  <section class="panel figures" id="lead-figures">@template.figures(context = context, figures = lead.figures())</section>
@endif
@if(!lead.rows().isEmpty())
  <section class="panel scroll" id="lead-table">
    <table class="lead">
      <tr>
        <th><h2>${context.say(lead.title())}</h2></th>
        @if(outputs)<th class="number">${context.label("page.setpoint")}</th><th class="band">${context.label("output.limits")}</th>@endif
        @for(Message header : lead.headers())<th class="${outputs ? "number" : null}">${context.say(header)}</th>@endfor
        @if(outputs)<th></th>@endif
      </tr>
      @for(LoopLead.Row row : lead.rows())
        !{OutputRow output = row.output();}
        !{boolean noted = output != null && (output.isRestricted() || !output.tag().fault().isEmpty());}
        !{String shade = output != null && output.isInHand() ? " in-hand" : "";}
        <tr data-id="${row.key()}" class="${noted ? "noted" : "plain"}${shade}">
          <th scope="row" title="${row.key()}">${context.say(row.label())}</th>
          @if(output != null && output.tag().value() != null)
            <td class="number proposed">${context.quantity(output.tag().display(), output.tag().value())}</td>
            <td>@template.gauge(context = context, gauge = output.gauge(output.tag().value()))</td>
          @elseif(output != null)
            <td class="number no-value">???</td><td></td>
          @elseif(outputs)
            <td></td><td></td>
          @endif
          @for(LoopLead.Cell cell : row.cells())
            <td class="${outputs ? "number" : null}">
              @if(cell.input() == null)
                <span class="${cell.stressed() ? "badge hand" : null}">${context.say(cell.text())}</span>
                @if(cell.entryUrl() != null && context.mayAct())<a class="button" href="${cell.entryUrl()}">${context.label("entry.enter")}</a>@endif
              @elseif(cell.input().value() == null)
                <span class="abnormal" title="${context.say(cell.input().fault())}">▲ ???</span>
              @else
                <span>${context.quantity(cell.input().display(), cell.input().value())}</span>
              @endif
            </td>
          @endfor
          @if(outputs)
            <td class="controls">
              @if(output != null && context.mayAct())
                <div>
                  @template.handButton(context = context, output = output, change = output.isTakenAtConsole() ? "give" : "take")
                  <a class="button limits" href="${output.url()}" aria-label="${context.label("output.limitsOf", row.label())}">${context.label("output.limits")}</a>
                </div>
              @endif
            </td>
          @endif
        </tr>
        @if(noted)
          <tr data-id="note ${row.key()}" class="note${shade}"><td colspan="${4 + lead.headers().size()}">@template.outputNotes(context = context, output = output)</td></tr>
        @endif
      @endfor
    </table>
  </section>
@endif
