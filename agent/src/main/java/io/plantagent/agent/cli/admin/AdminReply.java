package io.plantagent.agent.cli.admin;

import java.util.List;
import java.util.stream.Stream;

/**
 * The answer to a request.
 *
 * @param status the command's exit status
 * @param lines for standard output
 * @param notes for standard error
 * @param moreAfter the id to go on from, if there is another page; else 0
 */
public record AdminReply(int status, List<String> lines, List<String> notes, long moreAfter) {
  static AdminReply failed(int status, String why) {
    return new AdminReply(status, List.of(), List.of(why), 0);
  }

  AdminReply withNotes(List<String> first) {
    return new AdminReply(
        status, lines, Stream.concat(first.stream(), notes.stream()).toList(), moreAfter);
  }
}
