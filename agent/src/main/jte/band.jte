@import io.plantagent.agent.console.view.RangeGauge
@import io.plantagent.agent.console.view.PageContext
@import io.plantagent.config.text.TextFormat
@param PageContext s
@param RangeGauge band
<svg class="gauge" role="img" aria-label="${s.t("{1} on a band from {2} to {3}", s.number(band.value()), s.number(band.range().low()), s.number(band.range().high()))}">
  <rect x="4%" width="92%" y="20%" height="28%"></rect>
  <text x="4%" y="96%">${TextFormat.number(band.range().low(), 4)}</text>
  <text x="96%" y="96%" text-anchor="end">${TextFormat.number(band.range().high(), 4)}</text>
  @if(band.mark() != null)
    <line class="mark" x1="${band.place(band.mark())}" x2="${band.place(band.mark())}" y1="0" y2="68%"></line>
  @endif
  <line class="${band.abnormal() ? "pointer abnormal" : "pointer"}" x1="${band.place(band.value())}" x2="${band.place(band.value())}" y1="8%" y2="60%"></line>
</svg>
