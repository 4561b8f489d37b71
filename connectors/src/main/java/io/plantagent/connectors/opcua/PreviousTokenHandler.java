package io.plantagent.connectors.opcua;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.handler.codec.LengthFieldBasedFrameDecoder;
import java.nio.ByteOrder;
import org.eclipse.milo.opcua.stack.core.channel.ChannelSecurity;
import org.eclipse.milo.opcua.stack.core.types.enumerated.MessageSecurityMode;
import org.eclipse.milo.opcua.stack.core.types.structured.ChannelSecurityToken;
import org.eclipse.milo.opcua.stack.transport.client.uasc.ClientSecureChannel;

/**
 * Has Milo check a late answer with the keys that signed it. After a renewal some servers answer a
 * waiting Publish under the previous token. Milo 1.1 turns to that token's keys only if the channel
 * encrypts, so one that only signs would close at each renewal.
 */
final class PreviousTokenHandler extends ChannelInboundHandlerAdapter {
  /** The letters MSG, in the order of the wire. */
  private static final int SECURE_MESSAGE = 'M' | ('S' << 8) | ('G' << 16);

  private static final int SIZE_AT = 4;
  private static final int TOKEN_AT = 12;
  private final ClientSecureChannel channel;

  private PreviousTokenHandler(ClientSecureChannel channel) {
    this.channel = channel;
  }

  /** Call it as the handshake ends, when no chunk is half read. */
  static void addIfNeeded(ClientSecureChannel channel, int largestChunk) {
    if (channel.getMessageSecurityMode() == MessageSecurityMode.Sign) {
      var chunks =
          new LengthFieldBasedFrameDecoder(
              ByteOrder.LITTLE_ENDIAN,
              largestChunk,
              SIZE_AT,
              Integer.BYTES,
              -SIZE_AT - Integer.BYTES,
              0,
              true);
      channel.getChannel().pipeline().addFirst(chunks, new PreviousTokenHandler(channel));
    }
  }

  @Override
  public void channelRead(ChannelHandlerContext context, Object chunk) {
    ChannelSecurity security = channel.getChannelSecurity();
    ChannelSecurityToken previous = security.getPreviousToken().orElse(null);
    if (previous == null || !isUnder(previous, (ByteBuf) chunk)) {
      context.fireChannelRead(chunk);
      return;
    }
    // Milo reads the chunk within this call, on the thread that also sends, so no request meets the
    // swap.
    channel.setChannelSecurity(
        new ChannelSecurity(
            security.getPreviousKeys().orElseThrow(),
            previous,
            security.getCurrentKeys(),
            security.getCurrentToken()));
    try {
      context.fireChannelRead(chunk);
    } finally {
      channel.setChannelSecurity(security);
    }
  }

  private static boolean isUnder(ChannelSecurityToken token, ByteBuf chunk) {
    int start = chunk.readerIndex();
    return chunk.readableBytes() >= TOKEN_AT + Integer.BYTES
        && chunk.getMediumLE(start) == SECURE_MESSAGE
        && chunk.getUnsignedIntLE(start + TOKEN_AT) == token.getTokenId().longValue();
  }
}
