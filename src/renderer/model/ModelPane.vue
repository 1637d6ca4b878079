<script setup lang="ts">
import ModelEditor from '../editor/ModelEditor.vue'
import SplitView from '../ui/SplitView.vue'
import ModelBar from './ModelBar.vue'
import ModelForm from './ModelForm.vue'
import RunBar from './RunBar.vue'
import TypesetModel from './TypesetModel.vue'

const PANES = [
  { name: 'text', size: 46, least: 15 },
  { name: 'equations', size: 20, least: 8 },
  { name: 'form', size: 34, least: 10 },
]
</script>

<template>
  <section class="pane" aria-label="Model">
    <ModelBar />
    <SplitView id="model" direction="vertical" :panes="PANES">
      <template #text><ModelEditor /></template>
      <template #equations><TypesetModel /></template>
      <template #form><ModelForm /></template>
    </SplitView>
    <RunBar />
  </section>
</template>
