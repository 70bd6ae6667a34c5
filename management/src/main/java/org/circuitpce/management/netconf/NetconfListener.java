/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.netconf;

import io.netty.channel.Channel;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.security.KeyPair;
import java.time.Duration;
import java.util.List;
import org.circuitpce.management.wiring.Endpoints;
import org.circuitpce.management.wiring.Need;
import org.circuitpce.management.wiring.Services;
import org.circuitpce.management.wiring.Waiting;
import org.opendaylight.netconf.api.TransportConstants;
import org.opendaylight.netconf.auth.AuthProvider;
import org.opendaylight.netconf.common.NetconfTimer;
import org.opendaylight.netconf.nettyutil.AbstractChannelInitializer;
import org.opendaylight.netconf.northbound.OSGiNetconfServer;
import org.opendaylight.netconf.server.NetconfServerSessionNegotiatorFactory;
import org.opendaylight.netconf.server.ServerTransportInitializer;
import org.opendaylight.netconf.server.api.SessionIdProvider;
import org.opendaylight.netconf.server.api.monitoring.NetconfMonitoringService;
import org.opendaylight.netconf.server.api.operations.NetconfOperationServiceFactory;
import org.opendaylight.netconf.server.osgi.AggregatedNetconfOperationServiceFactory;
import org.opendaylight.netconf.shaded.sshd.common.keyprovider.KeyPairProvider;
import org.opendaylight.netconf.shaded.sshd.server.auth.password.UserAuthPasswordFactory;
import org.opendaylight.netconf.transport.api.TransportChannel;
import org.opendaylight.netconf.transport.api.TransportChannelListener;
import org.opendaylight.netconf.transport.api.UnsupportedConfigurationException;
import org.opendaylight.netconf.transport.ssh.SSHServer;
import org.opendaylight.netconf.transport.ssh.SSHTransportStackFactory;
import org.opendaylight.netconf.transport.ssh.ServerFactoryManagerConfigurator;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.inet.types.rev130715.IetfInetUtil;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.inet.types.rev130715.PortNumber;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.netconf.server.rev240208.netconf.server.listen.stack.grouping.transport.ssh.ssh.TcpServerParametersBuilder;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.tcp.server.rev240208.TcpServerGrouping;
import org.opendaylight.yangtools.concepts.Registration;
import org.opendaylight.yangtools.yang.common.Uint16;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The distribution's SSH port for OpenDaylight's NETCONF server. Unlike the stock one it keeps its host key,
 * refuses URLs, and has locks.
 */
public final class NetconfListener implements Registration {
    /** Starts only when it is used, and then publishes the monitoring service. */
    public static final Need<OSGiNetconfServer> BACKEND = Need.of(OSGiNetconfServer.class);
    public static final Need<NetconfOperationServiceFactory> DATASTORE_OPERATIONS =
        new Need<>(NetconfOperationServiceFactory.class, "(type=mdsal-netconf-connector)");

    private static final Need<NetconfOperationServiceFactory> OPERATIONS =
        new Need<>(NetconfOperationServiceFactory.class, "(type=mapper-aggregator-registry)");
    private static final Need<AuthProvider> LOGINS = new Need<>(AuthProvider.class, "(type=netconf-auth-provider)");
    private static final Need<NetconfMonitoringService> MONITORING = Need.of(NetconfMonitoringService.class);
    private static final Need<NetconfTimer> TIMER = Need.of(NetconfTimer.class);
    private static final Need<SessionIdProvider> SESSION_IDS = Need.of(SessionIdProvider.class);

    public static final List<Need<?>> NEEDS = List.of(OPERATIONS, DATASTORE_OPERATIONS,
        NetconfBridge.STOCK_SUBSCRIPTIONS, LOGINS, MONITORING, TIMER, SESSION_IDS, PceRpcs.SCHEMAS,
        PceRpcs.ROUTER, Endpoints.CONFIGURATION);

    private static final Logger LOG = LoggerFactory.getLogger(NetconfListener.class);
    private static final Duration HELLO_LIMIT = Duration.ofSeconds(20);
    private static final int THREADS = 4;

    private final SSHTransportStackFactory transport;
    private final SSHServer server;

    private NetconfListener(final SSHTransportStackFactory transport, final SSHServer server) {
        this.transport = transport;
        this.server = server;
    }

    public static Registration open(final Services services, final Path hostKeyFile) throws IOException {
        final var address = Endpoints.read(services).netconf();
        final var sessions = sessions(services);
        final var security = security(services.get(LOGINS), HostKey.loadOrCreate(hostKeyFile));
        final var transport = new SSHTransportStackFactory("circuit-pce-netconf", THREADS);
        try {
            return new NetconfListener(transport, Waiting.forResult(
                transport.listenServer(TransportConstants.SSH_SUBSYSTEM, sessions, tcp(address), null, security),
                "bind the port"));
        } catch (IOException | UnsupportedConfigurationException e) {
            transport.close();
            throw new IOException("Cannot serve NETCONF on " + address, e);
        }
    }

    private static TransportChannelListener sessions(final Services services) {
        final var locks = new Locks();
        final var rpcs = PceRpcs.of(services);
        final var threads = new DefaultThreadFactory("circuit-pce-netconf-rpc", true);
        return new TransportChannelListener() {
            @Override
            public void onTransportChannelEstablished(final TransportChannel transport) {
                session(services, locks, transport.channel()).onTransportChannelEstablished(transport);
                transport.channel().pipeline().addAfter(AbstractChannelInitializer.NETCONF_MESSAGE_DECODER, null,
                    new RpcQueue(rpcs::preparation, work -> threads.newThread(work).start()));
            }

            @Override
            public void onTransportChannelFailed(final Throwable cause) {
                LOG.warn("A NETCONF connection has failed", cause);
            }
        };
    }

    private static ServerTransportInitializer session(final Services services, final Locks locks,
            final Channel channel) {
        final ExtraOperations urlRefusal = sessionId -> new UrlRefusal();
        final ExtraOperations guarded = sessionId -> {
            final long id = sessionId.getValue().toJava();
            locks.begin(id, channel::close);
            // The server closes no operations of a session that ends before its hello.
            channel.closeFuture().addListener(closed -> locks.end(id));
            return new GuardedSession(id, services.get(OPERATIONS).createService(sessionId), locks,
                services.get(PceRpcs.SCHEMAS)::getGlobalContext);
        };
        return new ServerTransportInitializer(NetconfServerSessionNegotiatorFactory.builder()
            .setAggregatedOpService(new AggregatedNetconfOperationServiceFactory(List.of(guarded, urlRefusal)))
            .setMonitoringService(services.get(MONITORING))
            .setIdProvider(services.get(SESSION_IDS))
            .setTimer(services.get(TIMER))
            .setConnectionTimeoutMillis(HELLO_LIMIT.toMillis())
            .build());
    }

    private static ServerFactoryManagerConfigurator security(final AuthProvider logins, final KeyPair hostKey) {
        return ssh -> {
            ssh.setKeyPairProvider(KeyPairProvider.wrap(hostKey));
            ssh.setUserAuthFactories(List.of(UserAuthPasswordFactory.INSTANCE));
            ssh.setPasswordAuthenticator((user, password, session) -> logins.authenticated(user, password));
        };
    }

    private static TcpServerGrouping tcp(final InetSocketAddress address) {
        return new TcpServerParametersBuilder()
            .setLocalAddress(IetfInetUtil.ipAddressFor(address.getAddress()))
            .setLocalPort(new PortNumber(Uint16.valueOf(address.getPort())))
            .build();
    }

    @Override
    public void close() {
        try {
            Waiting.forResult(server.shutdown(), "close the NETCONF port");
        } catch (IOException e) {
            LOG.warn("NETCONF did not stop cleanly", e);
        } finally {
            transport.close();
        }
    }
}
