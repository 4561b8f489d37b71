@import io.plantagent.agent.console.view.RangeGauge
@import io.plantagent.agent.console.view.LoopView
@import io.plantagent.agent.console.view.PageContext
@import io.plantagent.agent.loop.status.LoopStatus
@import io.plantagent.config.plant.Mode
@import io.plantagent.config.text.TextFormat
@param PageContext s
@param LoopView loop
!{var standing = loop.snapshot().status();}
!{var key = loop.snapshot().keyIndicator().orElse(null);}
<div class="title">
  <h2><a id="name-${loop.place()}" href="${loop.url()}">${loop.name()}</a></h2>
  <span class="quiet kind">${s.word(loop.unit().kind())}</span>
  @if(loop.snapshot().offer() != null)<a class="badge waiting" id="to-desk-${loop.place()}" href="#desk-${loop.place()}" aria-label="${s.t("Advice is waiting")}">●</a>@endif
  @if(!standing.alarms().isEmpty())
    <span class="badge alarm">▲ ${s.word(standing.state() == LoopStatus.State.HELD ? "held" : "alarm")}</span>
  @elseif(standing.state() != LoopStatus.State.ACTIVE)
    <span class="badge">${s.word(standing.state())}</span>
  @endif
  <span class="badge mode ${loop.mode().toString()}">${s.word(loop.mode())}</span>
</div>
<div class="key">
  @if(key != null)
    <p class="quiet">
      <span class="name">${s.say(key.name())}</span>
      @if(key.target() != null)<span class="target">${s.t("target {1}", TextFormat.number(key.target(), 5))}</span>@endif
    </p>
    <p>
      <span class="${key.abnormal() ? "value abnormal" : "value"}">${key.abnormal() ? "▲ " : ""}${TextFormat.number(key.value(), key.value() < 1000 ? 4 : 5)}</span>
      ${key.unit()}
    </p>
    @template.band(s = s, band = new RangeGauge(key.scale(), key.value(), key.target(), key.abnormal()))
  @else
    <p class="no-value">${s.t("No value")}</p>
  @endif
</div>
<div class="state">
  @if(!standing.reason().isEmpty())
    <p>${s.say(standing.reason())}</p>
  @elseif(loop.snapshot().seen().permitFault() != null && loop.mode() != Mode.SHADOW)
    <p>${s.say("No setpoint could be written now: " + loop.snapshot().seen().permitFault() + ".")}</p>
  @endif
  @if(loop.latest() != null)
    <p class="quiet">
      ${s.t("Last decision")}
      <a id="last-${loop.place()}" href="/decisions/${loop.latest().id()}">#${loop.latest().id()}</a>
      ${s.recent(loop.latest().occasion().time())}, ${s.word(loop.latest().outcome())}
    </p>
  @endif
</div>
