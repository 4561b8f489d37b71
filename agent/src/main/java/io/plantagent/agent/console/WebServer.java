package io.plantagent.agent.console;

import io.javalin.Javalin;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.HandlerType;
import io.javalin.http.HttpResponseException;
import io.plantagent.agent.base.Json;
import io.plantagent.agent.console.auth.RequestRefusedException;
import io.plantagent.agent.console.auth.Requester;
import io.plantagent.agent.console.view.PageContext;
import io.plantagent.agent.record.JournalException;
import io.plantagent.config.text.Message;
import io.plantagent.config.yaml.BadInputException;
import java.io.IOException;
import java.util.List;
import org.eclipse.jetty.ee10.servlet.ServletContextRequest;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Puts the routes behind the access filter, and turns each failure into an answer. */
final class WebServer implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(WebServer.class);
  private static final String POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self';"
          + " form-action 'self'; base-uri 'none'; frame-ancestors 'none'";

  private final TemplateRenderer renderer;
  private final Javalin javalin;

  WebServer(
      ConsoleSocket socket,
      List<HttpRoute> routes,
      AccessFilter accessFilter,
      TemplateRenderer renderer) {
    this.renderer = renderer;
    QueuedThreadPool threads = new QueuedThreadPool(48, 4);
    threads.setName("console");
    threads.setDaemon(true);
    threads.setStopTimeout(1000);
    javalin =
        Javalin.start(
            config -> {
              config.startup.showJavalinBanner = false;
              config.startup.showOldJavalinVersionWarning = false;
              config.startup.startupWatcherEnabled = false;

              config.http.prefer405over404 = true;
              config.jetty.threadPool = threads;
              config.jetty.addConnector(socket::connector);
              config.routes.before(WebServer::addSecurityHeaders);
              RequestBodyLimit.configure(config);
              for (HttpRoute route : routes) {
                Handler handler =
                    request -> route.action().run(request, accessFilter.admit(request, route));
                config.routes.addHttpHandler(route.method(), route.path(), handler);
                if (route.method().equals(HandlerType.GET)) {
                  // Javalin would answer 200 by itself, past the access filter. Jetty leaves out
                  // the body.
                  config.routes.addHttpHandler(HandlerType.HEAD, route.path(), handler);
                }
              }
              config.routes.exception(Exception.class, (e, request) -> refuse(request, refusal(e)));
              config.routes.exception(
                  HttpResponseException.class, (e, request) -> refuse(request, refusal(e)));
            });
  }

  @Override
  public void close() {
    javalin.stop();
  }

  private static void addSecurityHeaders(Context request) {
    request
        .header("Content-Security-Policy", POLICY)
        .header("X-Content-Type-Options", "nosniff")
        .header("Referrer-Policy", "same-origin")
        .header("Cache-Control", "no-store");
  }

  static RequestRefusedException refusal(Exception e) {
    if (e instanceof RequestRefusedException refusal) {
      return refusal;
    } else if (e instanceof BadInputException mistakes) {
      return RequestRefusedException.of(409, mistakes);
    } else if (e instanceof JournalException journal) {
      return new RequestRefusedException(503, Message.of("console.journalDown", journal.reason()));
    } else if (e instanceof HttpResponseException http) {
      return new RequestRefusedException(
          http.getStatus(),
          http.getStatus() == 404
              ? Message.of("console.noSuchPage")
              : Message.text(String.valueOf(e.getMessage())));
    } else if (e instanceof IOException) {
      return new RequestRefusedException(400, Message.of("console.requestCutShort"));
    }
    LOG.error("The console met an internal error", e);
    return new RequestRefusedException(500, Message.of("console.internalError"));
  }

  private void refuse(Context request, RequestRefusedException refusal) {
    if (request.res().isCommitted()) {
      // Part of an export has gone, and must not pass for all of it.
      ServletContextRequest.getServletContextRequest(request.req())
          .getServletChannel()
          .abort(refusal);
      return;
    }
    request.status(refusal.status());
    if (refusal.retrySeconds() > 0) {
      request.header("Retry-After", Long.toString(refusal.retrySeconds()));
    }
    if (request.path().startsWith("/api/")) {
      if (refusal.status() == 401) {
        request.header("WWW-Authenticate", "Basic realm=\"plant-agent\", charset=\"UTF-8\"");
      }
      JsonApi.send(request, Json.object("reason", refusal.reason()));
    } else if (refusal.status() == 401 && request.header("HX-Request") != null) {
      request.header("HX-Refresh", "true");
    } else if (refusal.status() == 401 && request.header("Authorization") == null) {
      String wanted =
          request.path() + (request.queryString() == null ? "" : "?" + request.queryString());
      boolean reads = List.of(HandlerType.GET, HandlerType.HEAD).contains(request.method());
      SignInPages.go(request, PageContext.url("/login", "back", reads ? wanted : "/"));
    } else {
      renderer.page(request, Requester.ANONYMOUS, "refusal", "reason", refusal.reason());
    }
    if (refusal.status() == 413) {
      RequestBodyLimit.answerAndDiscard(request);
    }
  }
}
