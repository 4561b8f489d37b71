@import io.plantagent.agent.console.view.PageContext
@param PageContext context
@param String title
@param String urgent = ""
@param gg.jte.Content body
<!doctype html>
<html lang="${context.language().tag()}">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <meta name="htmx-config" content='{"includeIndicatorStyles":false,"allowEval":false,"allowScriptTags":false,"historyEnabled":false,"attributesToSettle":[]}'>
  <title data-page="${title} · plant-agent">${urgent}${title} · plant-agent</title>
  <link rel="icon" href="/assets/icon.svg">
  <link rel="stylesheet" href="/assets/uPlot.min.css">
  <link rel="stylesheet" href="/assets/chart.css">
  <link rel="stylesheet" href="/assets/console.css">
  <script defer src="/assets/htmx.min.js"></script>
  <script defer src="/assets/patch.js"></script>
  <script defer src="/assets/live.js"></script>
  <script defer src="/assets/attention.js"></script>
</head>
<body>
@if(context.isDemo())<p class="simulated">${context.label("demo.banner")}</p>@endif
${body}
</body>
</html>
