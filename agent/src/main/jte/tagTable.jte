@import io.plantagent.agent.kind.InputDefinition
@import io.plantagent.agent.console.view.RangeGauge
@import io.plantagent.agent.console.view.PageContext
@import io.plantagent.agent.console.view.TagRow
@import java.util.List
@param PageContext s
@param String title
@param List<TagRow> rows
@param boolean aged
@if(!rows.isEmpty())
  <h2>${title}</h2>
  <table class="tags">
    <tr><th></th><th class="number">${s.t("Value")}</th><th></th><th class="wide"></th><th>${s.t("Quality")}</th>@if(aged)<th class="number">${s.t("Age")}</th>@endif</tr>
    @for(TagRow row : rows)
      !{boolean moment = row.unit().equals(InputDefinition.EPOCH_SECONDS);}
      <tr>
        <th scope="row">${row.name()}</th>
        @if(row.value() == null)
          <td class="number no-value">???</td>
        @else
          <td class="number">${moment ? s.moment(row.value()) : s.number(row.value())}</td>
        @endif
        <td class="quiet">${moment ? "" : row.unit()}</td>
        @if(!row.fault().isEmpty())
          <td colspan="2" class="abnormal wrap">▲ ${s.say(row.fault())}</td>
        @else
          <td>@if(row.range() != null && row.value() != null)@template.band(s = s, band = new RangeGauge(row.range(), row.value(), null, false))@endif</td>
          <td class="quiet">${row.constant() ? s.t("constant") : s.t("good")}</td>
        @endif
        @if(aged)<td class="number quiet">${row.age() == null ? "" : s.age(row.age())}</td>@endif
      </tr>
    @endfor
  </table>
@endif
