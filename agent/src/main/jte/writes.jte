@import io.plantagent.agent.console.view.PageContext
@import io.plantagent.agent.record.Decision
@import io.plantagent.agent.record.Write
@param PageContext context
@param Decision decision
@if(!decision.writes().isEmpty())
  <table>
    <tr><th>${context.label("page.setpoint")}</th><th class="number">${context.label("page.valueBefore")}</th><th class="number">${context.label("page.valueSent")}</th><th class="wide">${context.label("page.readBack")}</th></tr>
    @for(Write write : decision.writes())
      <tr>
        <th scope="row">${write.output()}${write.putBack() ? " (" + context.label("page.putBack") + ")" : ""}</th>
        <td class="number">${context.number(write.from())}</td>
        <td class="number">${context.number(write.to())}</td>
        @if(write.status() == Write.Status.CONFIRMED)
          <td>✓ ${context.word(write.status())}</td>
        @else
          <td class="abnormal">▲ ${context.word(write.status())} ${context.say(write.detailMessage())}</td>
        @endif
      </tr>
    @endfor
  </table>
@endif
