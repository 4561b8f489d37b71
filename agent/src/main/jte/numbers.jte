@import io.plantagent.agent.screen.Screen
@import io.plantagent.config.yaml.Words
@import java.util.Map
@param Screen s
@param String title
@param Map<String, Double> values
@if(!values.isEmpty())
  <section class="panel">
    <h2>${title}</h2>
    <table>
      @for(var value : values.entrySet())
        <tr><th scope="row">${value.getKey()}</th><td class="number">${Words.number(value.getValue())}</td></tr>
      @endfor
    </table>
  </section>
@endif
