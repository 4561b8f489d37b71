package io.plantagent.agent.console;

import static java.util.Objects.requireNonNull;

import io.javalin.config.JavalinConfig;
import io.javalin.config.SizeUnit;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import io.plantagent.agent.base.Clocks;
import io.plantagent.agent.console.auth.RequestRefusedException;
import io.plantagent.config.text.Message;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.time.Duration;
import org.eclipse.jetty.ee10.servlet.ServletContextRequest;
import org.eclipse.jetty.io.EndPoint;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.util.BufferUtil;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One limit for every request's body, on every route. Javalin's own applies only to a body that is
 * read whole, and leaves multipart forms to Jetty, which by default spools any size to disk.
 */
final class RequestBodyLimit {
  private static final Logger LOG = LoggerFactory.getLogger(RequestBodyLimit.class);
  private static final int LARGEST = 64 << 10;
  private static final Duration DISCARDING = Duration.ofSeconds(10);
  private static final Duration POLL_EVERY = Duration.ofMillis(2);

  private RequestBodyLimit() {}

  static void configure(JavalinConfig config) {
    config.http.maxRequestSize = LARGEST;
    config.jetty.multipartConfig.maxTotalRequestSize(LARGEST, SizeUnit.BYTES);
    // Above the total, so no part ever reaches the disk.
    config.jetty.multipartConfig.maxInMemoryFileSize(2 * LARGEST, SizeUnit.BYTES);
    config.routes.before(RequestBodyLimit::check);
  }

  static boolean takesForms(Context request) {
    return !request.path().startsWith("/api/");
  }

  /**
   * Sends the answer now, and then throws away what the client still sends, for a short while. Many
   * clients read only after sending, and would see a broken connection instead of the answer.
   */
  static void answerAndDiscard(Context request) {
    EndPoint client = jetty(request).getConnectionMetaData().getConnection().getEndPoint();
    try (InputStream result = requireNonNull(request.resultInputStream())) {
      byte[] answer = result.readAllBytes();
      request.header("Connection", "close").res().setContentLength(answer.length);
      request.res().getOutputStream().write(answer);
      request.res().flushBuffer();
      ByteBuffer waste = BufferUtil.allocate(LARGEST);
      long start = Clocks.SYSTEM.nanos();
      for (int read = 0;
          read >= 0 && !Clocks.SYSTEM.passed(start, DISCARDING);
          read = client.fill(waste)) {
        BufferUtil.clear(waste);
        if (read == 0) {
          Clocks.SYSTEM.pause(POLL_EVERY);
        }
      }
    } catch (IOException e) {
      LOG.debug("The sender of a large request has left", e);
    }
  }

  private static Request jetty(Context request) {
    return ServletContextRequest.getServletContextRequest(request.req());
  }

  private static void check(Context request) {
    long declared = request.req().getContentLengthLong();
    if (declared > LARGEST) {
      throw tooLarge();
    }
    if (request.isMultipartFormData() && takesForms(request)) {
      readForm(request);
    } else if (declared < 0) {
      try {
        // Javalin keeps it for the route.
        request.bodyAsBytes();
      } catch (HttpResponseException e) {
        throw tooLarge();
      }
    }
  }

  private static void readForm(Context request) {
    try {
      request.formParamMap();
    } catch (Exception e) {
      // Jetty reports a form that is too long as it does one that is malformed.
      long read = Request.getContentBytesRead(jetty(request));
      throw read > LARGEST
          ? tooLarge()
          : new RequestRefusedException(400, Message.of("console.formUnreadable"));
    }
  }

  private static RequestRefusedException tooLarge() {
    return new RequestRefusedException(413, Message.of("console.requestTooLarge", LARGEST >> 10));
  }
}
