@import io.plantagent.agent.record.Decision
@import io.plantagent.agent.record.Write
@import io.plantagent.agent.console.view.PageContext
@param PageContext s
@param Decision decision
@if(!decision.writes().isEmpty())
  <table>
    <tr><th>${s.t("Setpoint")}</th><th class="number">${s.t("Was")}</th><th class="number">${s.t("Sent")}</th><th class="wide">${s.t("Read back")}</th></tr>
    @for(Write write : decision.writes())
      <tr>
        <th scope="row">${write.output()}${write.putBack() ? " (" + s.t("put back") + ")" : ""}</th>
        <td class="number">${s.number(write.from())}</td>
        <td class="number">${s.number(write.to())}</td>
        @if(write.status() == Write.Status.CONFIRMED)
          <td>✓ ${s.word(write.status())}</td>
        @else
          <td class="abnormal">▲ ${s.word(write.status())} ${s.say(write.detail())}</td>
        @endif
      </tr>
    @endfor
  </table>
@endif
