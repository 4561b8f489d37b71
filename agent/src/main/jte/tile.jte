@import io.plantagent.agent.console.view.LoopView
@import io.plantagent.agent.console.view.PageContext
@import io.plantagent.agent.console.view.RangeGauge
@import io.plantagent.agent.loop.status.LoopStatus
@import io.plantagent.config.plant.Mode
@import io.plantagent.config.text.TextFormat
@param PageContext context
@param LoopView loop
!{var status = loop.snapshot().status();}
!{var key = loop.snapshot().keyIndicator().orElse(null);}
<div class="title">
  <h2><a id="name-${loop.place()}" href="${loop.url()}">${loop.name()}</a></h2>
  <span class="quiet kind">${context.word(loop.unit().kind())}</span>
  @if(loop.snapshot().offer() != null)<a class="badge waiting" id="to-desk-${loop.place()}" href="#desk-${loop.place()}" aria-label="${context.label("page.adviceIsWaiting")}">●</a>@endif
  @if(!status.alarms().isEmpty())
    <span class="badge alarm">▲ ${status.state() == LoopStatus.State.HELD ? context.word(status.state()) : context.label("page.alarm")}</span>
  @elseif(status.state() != LoopStatus.State.ACTIVE)
    <span class="badge">${context.word(status.state())}</span>
  @endif
  <span class="badge mode ${loop.mode().toString()}">${context.word(loop.mode())}</span>
</div>
<div class="key">
  @if(key != null)
    <p class="quiet">
      <span class="name">${context.say(key.name())}</span>
      @if(key.target() != null)<span class="target">${context.label("page.target", TextFormat.number(key.target(), 5))}</span>@endif
    </p>
    <p>
      <span class="${key.abnormal() ? "value abnormal" : "value"}">${key.abnormal() ? "▲ " : ""}${TextFormat.number(key.value(), key.value() < 1000 ? 4 : 5)}</span>
      ${key.unit()}
    </p>
    @template.gauge(context = context, gauge = new RangeGauge(key.scale(), key.value(), key.target(), key.abnormal()))
  @else
    <p class="no-value">${context.label("page.noValue")}</p>
  @endif
</div>
<div class="state">
  @if(!status.reason().isEmpty())
    <p>${context.say(status.reason())}</p>
  @elseif(loop.snapshot().seen().permitFault() != null && loop.mode() != Mode.SHADOW)
    <p>${context.label("step.noPermit", loop.snapshot().seen().permitFault())}</p>
  @endif
  @if(loop.latest() != null)
    <p class="quiet">
      ${context.label("page.lastDecision")}
      <a id="last-${loop.place()}" href="/decisions/${loop.latest().id()}">#${loop.latest().id()}</a>
      ${context.recent(loop.latest().occasion().time())}, ${context.word(loop.latest().outcome())}
    </p>
  @endif
</div>
