import '@fontsource-variable/inter'
import '@fontsource-variable/jetbrains-mono'
import './styles/theme.css'
import './styles/base.css'
import './styles/controls.css'
import './styles/tabs.css'
import './styles/layers.css'
import { createPinia } from 'pinia'
import { createApp } from 'vue'
import App from './App.vue'
import { loadRemembered } from './stores/remembered'
import { notifyError } from './ui/notify'

const app = createApp(App).use(createPinia())

// A handler that rejects ends up here, so no failed action is silent.
app.config.errorHandler = (error) => {
  console.error(error)
  notifyError(error)
}

loadRemembered()
  .catch(notifyError)
  .finally(() => app.mount('#app'))
