<?xml version="1.0" encoding="UTF-8"?>
<!-- SPDX-License-Identifier: EPL-2.0 -->
<blueprint xmlns="http://www.osgi.org/xmlns/blueprint/v1.0.0">
  <reference id="broker" interface="org.opendaylight.mdsal.binding.api.DataBroker"/>
  <reference id="nodes" interface="org.opendaylight.mdsal.dom.api.DOMDataBroker"/>
  <reference id="codec" interface="org.opendaylight.mdsal.binding.dom.codec.api.BindingNormalizedNodeSerializer"/>
  <reference id="notifications" interface="org.opendaylight.mdsal.binding.api.NotificationPublishService"/>
  <reference id="rpcs" interface="org.opendaylight.mdsal.binding.api.RpcProviderService"/>
  <reference id="schemas" interface="org.opendaylight.mdsal.dom.api.DOMSchemaService"/>
  <reference id="nodeNotifications" interface="org.opendaylight.mdsal.dom.api.DOMNotificationService"/>
  <reference id="nodeRpcs" interface="org.opendaylight.mdsal.dom.api.DOMRpcService"/>
  <reference id="nodeRpcProviders" interface="org.opendaylight.mdsal.dom.api.DOMRpcProviderService"/>

  <bean id="host" class="org.circuitpce.impl.store.host.Host" factory-method="of" destroy-method="close">
    <argument ref="blueprintBundleContext"/>
  </bean>

  <bean id="journal" class="org.circuitpce.impl.plugin.JournalOpener" factory-method="open" destroy-method="close">
    <argument ref="blueprintBundleContext"/>
    <argument ref="host"/>
  </bean>
  <service ref="journal" interface="org.circuitpce.api.service.NotificationLog"/>

  <bean id="attempts" class="org.circuitpce.impl.northbound.events.AttemptLog" destroy-method="close">
    <argument ref="journal"/>
  </bean>
  <service ref="attempts" interface="org.circuitpce.api.service.AuditTrail"/>

  <bean id="feed" class="org.circuitpce.impl.northbound.events.NotificationFeed" destroy-method="close">
    <argument ref="schemas"/>
    <argument ref="nodeNotifications"/>
    <argument ref="journal"/>
  </bean>

  <bean id="platform" class="org.circuitpce.impl.plugin.Platform">
    <argument ref="broker"/>
    <argument>
      <bean class="org.circuitpce.impl.store.writer.NodeBroker">
        <argument ref="nodes"/>
        <argument ref="codec"/>
      </bean>
    </argument>
    <argument ref="notifications"/>
    <argument ref="rpcs"/>
    <argument ref="host"/>
    <argument ref="journal"/>
  </bean>

  <bean id="plugin" class="org.circuitpce.impl.plugin.Plugin" destroy-method="close" depends-on="feed">
    <argument ref="blueprintBundleContext"/>
    <argument ref="platform"/>
    <argument>
      <bean class="org.circuitpce.impl.northbound.rpc.RpcRelay">
        <argument ref="nodeRpcs"/>
        <argument ref="nodeRpcProviders"/>
        <argument ref="schemas"/>
      </bean>
    </argument>
    <argument ref="schemas"/>
  </bean>

  <reference-list interface="org.circuitpce.api.extension.PcepExtension" availability="optional">
    <reference-listener ref="plugin" bind-method="bindExtension" unbind-method="unbindExtension"/>
  </reference-list>

  <reference-list interface="org.circuitpce.api.service.ManagementReady" availability="optional">
    <reference-listener ref="plugin" bind-method="bindManagement" unbind-method="unbindManagement"/>
  </reference-list>

  <reference-list interface="org.opendaylight.mdsal.binding.api.DataBroker">
    <reference-listener ref="plugin" bind-method="bindBroker"/>
  </reference-list>

  <reference-list interface="org.opendaylight.mdsal.singleton.api.ClusterSingletonServiceProvider">
    <reference-listener ref="plugin" bind-method="bindCluster" unbind-method="unbindCluster"/>
  </reference-list>
</blueprint>
