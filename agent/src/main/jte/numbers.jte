@import io.plantagent.agent.console.view.PageContext
@import io.plantagent.config.text.TextFormat
@import java.util.Map
@param PageContext context
@param String title
@param Map<String, Double> values
@if(!values.isEmpty())
  <section class="panel">
    <h2>${title}</h2>
    <table>
      @for(var value : values.entrySet())
        <tr><th scope="row">${value.getKey()}</th><td class="number">${TextFormat.number(value.getValue())}</td></tr>
      @endfor
    </table>
  </section>
@endif
