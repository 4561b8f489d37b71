@import io.plantagent.agent.console.view.EntryForm
@import io.plantagent.agent.console.view.LoopView
@import io.plantagent.agent.console.view.PageContext
@import io.plantagent.agent.kind.ManualEntry
@import io.plantagent.agent.loop.input.ManualInput
@import io.plantagent.agent.record.Signature
@param PageContext context
@param LoopView loop
@param ManualInput input
@if(input.standing().isEmpty())
  <p class="quiet">${context.label("entry.none")}</p>
@endif
@for(int part = 0; part < 2; part++)
  !{var entries = input.standing().stream().skip(part * 3).limit(part == 0 ? 3 : 21).toList();}
  @if(!entries.isEmpty())
    !{gg.jte.Content table = @`
      <table>
        <tr><th>${input.definition().occasional() ? context.label("entry.enteredAt") : context.label("entry.sampledAt")}</th><th class="number">${context.label("entry.value")}</th><th>${context.label("entry.by")}</th><td></td></tr>
        @for(ManualEntry entry : entries)
          <tr>
            <td><time datetime="${entry.sampledAt().toString()}">${EntryForm.timeField(entry.sampledAt(), context.zone()).substring(5).replace('T', ' ')}</time></td>
            <td class="number">${EntryForm.blank(loop.name(), input).isMoment() ? context.value(loop.snapshot().display().input(input.name()), entry.value()) : context.say(EntryForm.asEntered(loop.snapshot().display().input(input.name()), entry.value()))}</td>
            <td>${context.signer(new Signature(entry.who(), entry.enteredAt()))}</td>
            <td>@if(context.mayAct())<a href="${PageContext.url("/entry", "loop", loop.name(), "input", input.name(), "replaces", entry.sampledAt())}">${context.label("entry.correct")}</a>@endif</td>
          </tr>
        @endfor
      </table>
    `;}
    @if(part == 0)
      ${table}
    @else
      <details id="${EntryForm.idOf(input)}-earlier"><summary>${context.label("entry.earlier")}</summary>${table}</details>
    @endif
  @endif
@endfor
