<?xml version="1.0" encoding="UTF-8"?>
<!-- SPDX-License-Identifier: EPL-2.0 -->
<blueprint xmlns="http://www.osgi.org/xmlns/blueprint/v1.0.0">
  <!-- Nothing that needs AAA may be referenced here: this bundle has to run for AAA to start. -->
  <reference id="schemas" interface="org.opendaylight.mdsal.dom.api.DOMSchemaService"/>
  <reference id="notifications" interface="org.opendaylight.mdsal.dom.api.DOMNotificationService"/>

  <bean id="feed" class="org.circuitpce.management.event.NotificationFeed" destroy-method="close">
    <argument ref="schemas"/>
    <argument ref="notifications"/>
  </bean>

  <bean id="management" class="org.circuitpce.management.Management" destroy-method="close">
    <argument ref="blueprintBundleContext"/>
    <argument ref="feed"/>
  </bean>
</blueprint>
