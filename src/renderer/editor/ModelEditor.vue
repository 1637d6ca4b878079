<script setup lang="ts">
import { EditorState } from '@codemirror/state'
import { EditorView } from '@codemirror/view'
import { useResizeObserver } from '@vueuse/core'
import { nextTick, onBeforeUnmount, onMounted, useTemplateRef, watch } from 'vue'
import type { Mistake } from '../../solver/errors'
import { useModelStore } from '../stores/model'
import MistakeList from './MistakeList.vue'
import { applyFix, underlineMistakes } from './mistakes'
import { changeBetween, editorSetup } from './setup'

const document = useModelStore()
const holder = useTemplateRef('holder')

function freshState(): EditorState {
  return EditorState.create({
    doc: document.text,
    extensions: [
      editorSetup,
      underlineMistakes(() => (document.blank ? [] : document.mistakes)),
      EditorView.updateListener.of(({ docChanged, state }) => {
        if (docChanged) document.text = state.doc.toString()
      }),
    ],
  })
}

const view = new EditorView({ state: freshState() })
onMounted(() => holder.value?.append(view.dom))
onBeforeUnmount(() => view.destroy())

// The list of mistakes must not cover the line that is being typed.
useResizeObserver(holder, () => {
  if (view.hasFocus) view.dispatch({ scrollIntoView: true })
})

watch([() => document.text, () => document.opened], ([text, opened], [, openedBefore]) => {
  const shown = view.state.doc.toString()
  if (opened !== openedBefore) {
    // A new state, so that Undo cannot bring one document's text into another.
    view.setState(freshState())
    view.scrollDOM.scrollTop = 0
    // A blank model is for typing in, once the dialog that started it has let go of the focus.
    if (document.blank) void nextTick(() => view.focus())
  } else if (shown !== text) view.dispatch({ changes: changeBetween(shown, text) })
})

function reveal({ from, to }: Mistake): void {
  const { length } = view.state.doc
  view.dispatch({
    selection: { anchor: Math.min(from, length), head: Math.min(to, length) },
    scrollIntoView: true,
  })
  view.focus()
}
</script>

<template>
  <div class="pane">
    <div ref="holder" class="holder" />
    <MistakeList @reveal="reveal" @mend="(fix, { from, to }) => applyFix(view, fix, from, to)" />
  </div>
</template>

<style scoped>
.holder {
  flex: 1;
  min-height: 0;
}
</style>
