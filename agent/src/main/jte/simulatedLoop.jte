@import io.plantagent.agent.console.view.DemoControls
@import io.plantagent.agent.console.view.DemoControls.Change
@import io.plantagent.agent.console.view.DemoControls.DemoInput
@import io.plantagent.agent.console.view.DemoControls.Trouble
@import io.plantagent.agent.console.view.LoopView
@import io.plantagent.agent.console.view.PageContext
@import java.util.List
@param PageContext context
@param LoopView loop
@param DemoControls controls
!{List<DemoInput> inputs = controls.inputsOf(loop.name());}
<section class="panel">
  <h2><a href="${loop.url()}">${loop.label()}</a></h2>
  @for(Change change : controls.changes())
    @if(change.loop().equals(loop.name()))
      <form class="fields trouble" method="post" action="/simulation">
        @template.troubleFields(context = context, loop = loop, change = "undo")
        <input type="hidden" name="input" value="${change.input()}">
        <input type="hidden" name="trouble" value="${change.trouble().name()}">
        <strong>@if(!change.input().isEmpty())${context.say(loop.display().input(change.input()).label())}: @endif${context.say(change.trouble().words())}@if(change.trouble() == Trouble.STEP) ${context.quantity(loop.display().input(change.input()), change.value())}@endif</strong>
        <button>${context.label("demo.undo")}</button>
      </form>
    @endif
  @endfor
  @if(inputs.stream().anyMatch(DemoInput::canStep))
    <form class="fields step" method="post" action="/simulation">
      @template.troubleFields(context = context, loop = loop, change = "apply")
      <input type="hidden" name="trouble" value="STEP">
      <label>${context.label("demo.input")}
        <select name="input">
          @for(DemoInput input : inputs)
            @if(input.canStep())<option value="${input.name()}">${context.say(loop.display().input(input.name()).label())}: ${context.quantity(loop.display().input(input.name()), input.value())}</option>@endif
          @endfor
        </select>
      </label>
      <label>${context.label("demo.newValue")} <input name="value" size="8" maxlength="100" autocomplete="off" required></label>
      <button>${context.label("demo.step")}</button>
    </form>
  @endif
  @if(inputs.stream().anyMatch(input -> !input.isManual()))
    <form class="fields sensor" method="post" action="/simulation">
      @template.troubleFields(context = context, loop = loop, change = "apply")
      <label>${context.label("demo.sensor")}
        <select name="input">
          @for(DemoInput input : inputs)
            @if(!input.isManual())<option value="${input.name()}">${context.say(loop.display().input(input.name()).label())}</option>@endif
          @endfor
        </select>
      </label>
      <label>${context.label("demo.fault")}
        <select name="trouble">
          @for(Trouble trouble : Trouble.OF_SENSORS)<option value="${trouble.name()}">${context.say(trouble.words())}</option>@endfor
        </select>
      </label>
      <button>${context.label("demo.break")}</button>
    </form>
  @endif
  <form class="fields unit" method="post" action="/simulation">
    @template.troubleFields(context = context, loop = loop, change = "apply")
    @if(loop.snapshot().settings().tags().hasPermit())<button name="trouble" value="NO_PERMIT">${context.label("demo.withdraw")}</button>@endif
    @if(!loop.snapshot().settings().tags().running().isEmpty())<button name="trouble" value="STOPPED">${context.label("demo.stop")}</button>@endif
  </form>
  @if(inputs.stream().anyMatch(DemoInput::isManual))
    <h3>${context.label("demo.paper")}</h3>
    @for(DemoInput input : inputs)
      @if(input.isManual())<p>${context.say(loop.display().input(input.name()).label())}: ${context.quantity(loop.display().input(input.name()), input.value())}</p>@endif
    @endfor
    <form class="fields entries" method="post" action="/simulation">
      @template.troubleFields(context = context, loop = loop, change = "enter")
      <span>${controls.entersResults() ? context.label("demo.entered") : context.label("demo.notEntered")}</span>
      <button name="enters" value="${String.valueOf(!controls.entersResults())}">${controls.entersResults() ? context.label("demo.enterMyself") : context.label("demo.enterForMe")}</button>
    </form>
  @endif
</section>
